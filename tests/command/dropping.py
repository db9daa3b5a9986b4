"""Drops a file on a window as a file manager would, by X11's XDND protocol, which xdotool does not speak."""
from ctypes import CDLL, Structure, byref, c_int, c_long, c_void_p
from pathlib import Path

from window import Window, wait_until

SELECTION_REQUEST, SELECTION_NOTIFY, CLIENT_MESSAGE = 30, 31, 33


class Event(Structure):
    """An XEvent. In the three kinds that are used here, each field after the display takes the room of a long."""

    _fields_ = [("type", c_int), ("serial", c_long), ("sent", c_int), ("display", c_void_p), ("fields", c_long * 20)]


def drop(window: Window, path: str) -> None:
    x11 = CDLL("libX11.so.6")
    x11.XOpenDisplay.restype = c_void_p
    display = c_void_p(x11.XOpenDisplay(window.display.encode()))
    target = int(window.do("search", "--name", " - Headroom"))
    source = x11.XCreateSimpleWindow(display, c_long(x11.XDefaultRootWindow(display)), 0, 0, 1, 1, 0, None, None)

    def atom(name: str) -> int:
        return int(x11.XInternAtom(display, name.encode(), False))

    def send(kind: int, *fields: int) -> None:
        event = Event(kind, fields=(c_long * 20)(*fields))
        x11.XSendEvent(display, c_long(fields[0]), False, None, byref(event))

    x11.XSetSelectionOwner(display, c_long(atom("XdndSelection")), c_long(source), None)
    send(CLIENT_MESSAGE, target, atom("XdndEnter"), 32, source, 5 << 24, atom("text/uri-list"))
    send(CLIENT_MESSAGE, target, atom("XdndPosition"), 32, source, 0, 100 << 16 | 100, 0, atom("XdndActionCopy"))
    send(CLIENT_MESSAGE, target, atom("XdndDrop"), 32, source)
    request = Event()
    wait_until(lambda: x11.XCheckTypedEvent(display, SELECTION_REQUEST, byref(request)), "it asks what was dropped")
    asker, selection, kind, place, time = request.fields[1:6]
    uri = Path(path).resolve().as_uri().encode() + b"\r\n"
    x11.XChangeProperty(display, c_long(asker), c_long(place), c_long(kind), 8, 0, uri, len(uri))
    send(SELECTION_NOTIFY, asker, selection, kind, place, time)
    wait_until(lambda: x11.XCheckTypedEvent(display, CLIENT_MESSAGE, byref(request)) and
               request.fields[1] == atom("XdndFinished"), "it has taken the drop")
    x11.XCloseDisplay(display)
