"""What the browser apps may load, on either runtime. It keeps users' text from becoming script."""

from urllib.parse import urlsplit

REFERRER_POLICY = "strict-origin"


def tile_origin(map_tiles: str | None) -> str:
    tiles = urlsplit(map_tiles or "")
    return f"{tiles.scheme}://{tiles.netloc.replace('{s}', '*')}" if map_tiles else ""


def content_security_policy(images_from: str, sockets_from: str = "", files_at: str = "") -> str:
    directives = (
        "default-src 'self'",
        f"img-src 'self' data: blob: {images_from} {files_at}",
        f"media-src 'self' blob: {files_at}",
        f"connect-src 'self' {sockets_from} {files_at}",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'self'",
    )
    return "; ".join(" ".join(each.split()) for each in directives)
