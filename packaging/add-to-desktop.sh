#!/bin/sh
# Gives the app in this folder a menu entry and the .silt file type, for this user. `--remove` takes them away.
set -eu
here=$(dirname "$(readlink -f "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/silt-editor.desktop
type=$data/mime/packages/silt-editor.xml
icon=$data/icons/hicolor/scalable/apps/silt-editor.svg

add() {
  mkdir -p "$(dirname "$entry")" "$(dirname "$type")" "$(dirname "$icon")"
  cp "$here/resources/cli/out/main/icon.svg" "$icon"
  # A desktop entry escapes twice: once for the quotes, and once as any of its values.
  program=$(printf %s "$here/silt-editor" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
  # GNOME looks for the first word on disk before it has undone the escape of a percent sign.
  case $here in *%*) runner='env ' ;; *) runner= ;; esac
  cat >"$entry" <<END
[Desktop Entry]
Type=Application
Name=Silt
Comment=Particle simulation for effects artists
Exec=$runner"$program" %F
Icon=silt-editor
Categories=Graphics;
MimeType=application/x-silt;
END
  cat >"$type" <<END
<?xml version="1.0" encoding="utf-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-silt">
    <comment>Silt scene</comment>
    <icon name="silt-editor"/>
    <glob pattern="*.silt"/>
  </mime-type>
</mime-info>
END
}

case "$*" in
  '') add ;;
  --remove) rm -f "$entry" "$type" "$icon" ;;
  *) echo "The only option is --remove, not $*." >&2 && exit 2 ;;
esac

# refresh PROGRAM FOLDER
refresh() {
  [ -d "$2" ] || return 0
  command -v "$1" >/dev/null || { echo "A double-click will not work until $1 is installed and this is run again." >&2 && exit 1; }
  "$1" "$2"
}
refresh update-mime-database "$data/mime"
refresh update-desktop-database "$data/applications"
