"""Settings, all taken from the environment. With none set, PilotLab runs embedded on one machine."""

from urllib.parse import urlsplit

from config import environment
from config.formats.en import formats as english
from config.paths import RESOURCES, data_dir
from config.secret import secret_key

DATA_DIR = environment.writable_folder(data_dir())
SECRET_KEY = environment.text("PILOTLAB_SECRET_KEY") or secret_key(DATA_DIR)
DEBUG = False

# The address that people type. Links in e-mail start with it, never with a request's Host header.
SITE_URL = environment.site_url()
_site = urlsplit(SITE_URL)
_host = _site.netloc.removesuffix(f":{_site.port}")
_other_hosts = environment.text("PILOTLAB_ALLOWED_HOSTS").replace(",", " ").split()
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", _host, *_other_hosts]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
# PilotLab speaks no TLS itself, so an https address means a proxy in front of it.
PROXY_COUNT = environment.proxy_count(default=1 if _site.scheme == "https" else 0)
if _site.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_HOST = _site.netloc
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "config",
    "accounts",
    "comparisons",
    "comparisons.circulation",
    "participants",
    "analysis",
    "analysis.editions",
    "analysis.protocol",
    "analysis.reports",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "config.server.hosts.explain_wrong_address",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "config.site.errors.ImpossibleIds",
]
ROOT_URLCONF = "config.urls"
FORM_RENDERER = "common.web.form_renderer.BootstrapRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "common.web.dates"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "config.site.navigation.navigation",
            ],
        },
    }
]
MESSAGE_TAGS = {40: "danger"}  # Bootstrap's name for an error

# Storage
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATABASES = {"default": environment.database(DATA_DIR)}
UPLOADS_DIR = DATA_DIR / "uploads"
DATA_UPLOAD_MAX_NUMBER_FIELDS = 50_000  # a grid has several fields for each point
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024 * 1024

STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCES / "static"]
STATIC_ROOT = DATA_DIR / "static"
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"},
}

# Workers. Without Redis they are threads of the web process.
REDIS_URL = environment.redis_url()
# Sign-in limits need a cache that all processes share; the database still answers when Redis is down.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}

# Mail
MAIL_CONFIGURED = bool(environment.text("EMAIL_URL"))
vars().update(environment.mail())
DEFAULT_FROM_EMAIL = environment.text("PILOTLAB_FROM_EMAIL", f"PilotLab <pilotlab@{_host}>")
EMAIL_TIMEOUT = 15

# Sign-in
AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "accounts.adapters.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_REAUTHENTICATION_METHODS = {"password", "mfa"}
ACCOUNT_LOGOUT_REDIRECT_URL = LOGIN_URL
ACCOUNT_FORMS = {
    "login": "accounts.forms.account.SignInForm",
    "change_password": "accounts.forms.account.ChangePasswordForm",
    "reset_password": "accounts.forms.account.AskResetForm",
    "reset_password_from_key": "accounts.forms.account.ResetPasswordForm",
}
# allauth's own limits by address are off: behind a proxy that names no client they would stop everybody.
ACCOUNT_RATE_LIMITS = {
    "login": None,
    "login_failed": "5/5m/key",  # one account from one address; also one account's two-step codes
    "login_failed_account": "20/5m/key",
    "login_failed_address": "50/5m/ip",  # only for a public address: see accounts/throttling.py
    "reset_password": "3/10m/key",
    "reset_password_from_key": None,
}
PASSWORD_RESET_TIMEOUT = 24 * 3600
MFA_ADAPTER = "accounts.adapters.SecondFactorAdapter"
MFA_TOTP_ISSUER = "PilotLab"
MFA_TOTP_TOLERANCE = 1  # a phone's clock may be half a minute out

# Plotly sets inline styles and exports its images through blob: and data: addresses.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "style-src": ["'self'", "'unsafe-inline'"],
        "img-src": ["'self'", "data:", "blob:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "accounts.api.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_METADATA_CLASS": None,  # the schema describes the routes, so OPTIONS gets 405
    "EXCEPTION_HANDLER": "config.site.api_errors.handle",
    "PAGE_SIZE": 200,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "PilotLab",
    "VERSION": "1",
    "DESCRIPTION": (
        "Make a token on your Account page, and send it as `Authorization: Token …`. It has your rights. "
        "Bad input gets 400, with every problem's place, cause and remedy in `problems`."
    ),
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "ENUM_NAME_OVERRIDES": {
        "RoleEnum": "comparisons.models.Role",
        "KindEnum": "comparisons.circulation.models.IncidentKind",
        "ComparisonKindEnum": "comparisons.models.ComparisonKind",
    },
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LANGUAGE_CODE = "en-gb"
LANGUAGES = [("en-gb", "English"), ("fr", "Français")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [RESOURCES / "locale"]
FORMAT_MODULE_PATH = "config.formats"
# Used while no language is active, as when a record is written.
DATE_FORMAT = english.DATE_FORMAT
TIME_FORMAT = english.TIME_FORMAT
DATETIME_FORMAT = english.DATETIME_FORMAT
TIME_ZONE = environment.time_zone()

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": environment.log_level()},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
