"""Who is at the other end of a socket."""

from importlib import import_module
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import get_user
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, parse_cookie

from planner.access import Visitor, user_with_token


def visitor(headers: dict[str, str]) -> Visitor:
    """Asked again before each delivery, so that signing out or revoking a token ends the socket."""
    if not _from_this_site(headers):
        return AnonymousUser()
    scheme, _, secret = headers.get("authorization", "").partition(" ")
    if scheme.lower() == "token":
        return user_with_token(secret.strip()) or AnonymousUser()
    request = HttpRequest()
    key = parse_cookie(headers.get("cookie", "")).get(settings.SESSION_COOKIE_NAME)
    request.session = import_module(settings.SESSION_ENGINE).SessionStore(key)
    return get_user(request)


def _from_this_site(headers: dict[str, str]) -> bool:
    """A browser always names the page's origin. Other clients need not, and have no cookies but their own."""
    if (origin := headers.get("origin")) is None or origin in settings.CSRF_TRUSTED_ORIGINS:
        return True
    try:
        address = urlsplit(origin)
    except ValueError:
        return False
    return address.netloc == headers.get("host") and address.scheme in ("http", "https")
