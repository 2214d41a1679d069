"""Who may ask, and how much: Host, Origin, the token and the size of a request."""

import re
import socket
from dataclasses import dataclass
from hmac import compare_digest
from ipaddress import IPv4Address, IPv6Address, ip_address

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from sccverify.problems import InputError, Problem

LARGEST_REQUEST_BYTES = 1_000_000
_TOKEN = re.compile(r"[\w.~-]{16,200}", re.ASCII)
_HOST_HEADER = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::\d{1,5})?", re.ASCII)
_COOKIE = "sccverify_token"
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "connect-src 'self'; font-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def _address(name: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(name)
    except ValueError:
        return None


def is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name.lower() == "localhost"


@dataclass(frozen=True)
class Access:
    host: str = "127.0.0.1"
    token: str | None = None

    def __post_init__(self) -> None:
        make_one = 'This prints one: python -c "import secrets; print(secrets.token_urlsafe())"'
        if self.token is None and not is_loopback(self.host):
            raise InputError(
                f'Other machines can reach --host "{self.host}", so it needs a token. '
                f"Set SCCVERIFY_TOKEN, or give --token. {make_one}"
            )
        if self.token is not None and not _TOKEN.fullmatch(self.token):
            raise InputError(f"A token has 16 to 200 letters, digits and marks of -._~ . {make_one}")

    def answers_to(self, host_header: str) -> bool:
        """A foreign site can point a name of its own at this machine, but it cannot own an address."""
        if not (match := _HOST_HEADER.fullmatch(host_header.lower())):
            return False
        name = match[1] or match[2]
        if is_loopback(name) or is_loopback(self.host):
            return is_loopback(name)
        return _address(name) is not None or name in (self.host.lower(), socket.gethostname().lower())

    def is_token(self, offered: str) -> bool:
        return self.token is not None and compare_digest(offered.encode(), self.token.encode())


def refusal(status: int, problems: str | tuple[Problem, ...], **more: object) -> Response:
    """The response for an error. Every error of the server has this form."""
    listed = [Problem(problems)] if isinstance(problems, str) else problems
    return JSONResponse({"errors": [problem._asdict() for problem in listed], **more}, status)


class Guards:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self.app, self.access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        request = Request(scope)
        if answer := self._foreign(request) or self._without_token(request):
            return await answer(scope, receive, send_with_headers)
        if (body := await _body(receive)) is None:
            answer = refusal(413, f"A request may hold {LARGEST_REQUEST_BYTES:,} bytes at most.")
            return await answer(scope, receive, send_with_headers)
        unread: list[Message] = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        # Many clients do not say that they send JSON. Origin, not the content type, keeps other sites out.
        MutableHeaders(scope=scope)["content-type"] = "application/json"
        return await self.app(scope, replay, send_with_headers)

    def _foreign(self, request: Request) -> Response | None:
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        if not self.access.answers_to(host):
            return refusal(403, "The Host header names another server. Use the address that serve printed.")
        if origin is not None and origin.lower() not in (f"http://{host}".lower(), f"https://{host}".lower()):
            return refusal(403, "The request comes from another site's page.")
        return None

    def _without_token(self, request: Request) -> Response | None:
        if (token := self.access.token) is None:
            return None
        # Cookies are shared by all the ports of a machine.
        cookie = f"{_COOKIE}_{request.url.port or ''}"
        if request.scope["path"] == "/" and self.access.is_token(request.query_params.get("token", "")):
            # The token leaves the address, which is then safe to pass on.
            answer = RedirectResponse("./", 303)
            answer.set_cookie(cookie, token, httponly=True, samesite="lax")
            return answer
        scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
        if self.access.is_token(bearer if scheme.lower() == "bearer" else request.cookies.get(cookie, "")):
            return None
        denied = refusal(401, "Send the header Authorization: Bearer TOKEN, or open /?token=TOKEN once.")
        denied.headers["WWW-Authenticate"] = "Bearer"
        return denied


async def _body(receive: Receive) -> bytes | None:
    """None if it is too long, whatever length it declares."""
    body = bytearray()
    while True:
        message = await receive()
        body += message.get("body", b"")
        if len(body) > LARGEST_REQUEST_BYTES:
            return None
        if not message.get("more_body"):
            return bytes(body)
