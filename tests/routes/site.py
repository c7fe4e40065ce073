from tests.routes.expectations import ANYONE, MEMBERS, SIGNED_IN, Route

ROUTES = {
    "home": Route(SIGNED_IN),
    "healthz": Route(ANYONE),
    "language": Route(ANYONE),
    "overview": Route(MEMBERS),
    "api-schema": Route(ANYONE),
    "api-docs": Route(ANYONE),
}
