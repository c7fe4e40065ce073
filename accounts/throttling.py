"""Limits on wrong passwords. Their sizes are ACCOUNT_RATE_LIMITS in the settings."""

from ipaddress import ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest

# A proxy, a container's gateway or an institute's router has such an address, and stands for everybody.
SHARED_NETWORKS = [
    ip_network(network)
    for network in (
        *("127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10"),
        *("::1/128", "fc00::/7", "fe80::/10"),
    )
]


def client_address(request: HttpRequest) -> str:
    """Counted from the right of X-Forwarded-For, as only that end is written by the site's own proxies."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    named = forwarded[-settings.PROXY_COUNT] if 0 < settings.PROXY_COUNT <= len(forwarded) else ""
    for text in (named, request.META.get("REMOTE_ADDR", "")):
        try:
            address = ip_address(text.strip())
        except ValueError:
            continue
        return str(getattr(address, "ipv4_mapped", None) or address)
    return "127.0.0.1"


def wider_limits(request: HttpRequest) -> list[str]:
    """The limits that apply beside the one on an account from one address."""
    address = ip_address(client_address(request))
    if any(address in network for network in SHARED_NETWORKS):
        return ["login_failed_account"]
    return ["login_failed_account", "login_failed_address"]
