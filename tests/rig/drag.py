"""A small window at the foot of the screen, from which the files that are named can be dragged."""
import sys
from pathlib import Path

import gi

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, Gtk  # noqa: E402

uris = [Path(name).as_uri() for name in sys.argv[1:]]
handle = Gtk.Button(label="Files")
handle.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
handle.drag_source_add_uri_targets()
handle.connect("drag-data-get", lambda _handle, _drag, data, _info, _time: data.set_uris(uris))
handle.connect("drag-data-get", lambda *_: print("taken", flush=True))
handle.connect("drag-end", Gtk.main_quit)
window = Gtk.Window(type=Gtk.WindowType.POPUP, default_width=80, default_height=60)
window.connect("map-event", lambda *_: print("shown", flush=True))
window.add(handle)
window.move(20, 620)
window.show_all()
Gtk.main()
