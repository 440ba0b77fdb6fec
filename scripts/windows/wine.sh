# Sourced: makes a new Windows under Wine in $scratch/wine, and ends it and removes $scratch on exit.
provide() { # a program, and the Debian packages to install if it is missing
  command -v "$1" >/dev/null && return
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o Acquire::Retries=3 --no-install-recommends "${@:2}" >/dev/null
}
provide wine wine wine64
provide ld binutils

unset DISPLAY WAYLAND_DISPLAY GLEITWERK_HOME GLEITWERK_OFFICE GLEITWERK_ACCOUNTS
unset PYTHONDONTWRITEBYTECODE # or every process would compile every library anew
export WINEPREFIX="$scratch/wine" WINEARCH=win64 WINEDEBUG=-all LC_ALL=C.UTF-8 GLEITWERK_TESSERACT=off
# Microsoft's runtimes beside python.exe go before Wine's own, which are incomplete. No debugger waits after a crash.
microsofts=ucrtbase,vcruntime140,vcruntime140_1,msvcp140,msvcp140_1,msvcp140_2,concrt140,vcomp140
export WINEDLLOVERRIDES="$microsofts=n,b;winedbg.exe,winemenubuilder.exe,mscoree,mshtml="
drive="$WINEPREFIX/drive_c"

trap 'wineserver -k || true; wineserver -w; rm -rf "$scratch"' EXIT # both heed WINEPREFIX: no other Wine ends
mkdir -p "$WINEPREFIX" "$scratch/user"
wineserver --persistent </dev/null &>/dev/null
HOME="$scratch/user" wineboot --init </dev/null &>/dev/null # or its Desktop would be a link to the real one
wine winecfg -v win10 </dev/null &>/dev/null

# Libraries written in Rust take their random numbers from a DLL that Wine 8 lacks. This one forwards the call.
if [ ! -e "$drive/windows/system32/bcryptprimitives.dll" ]; then
  printf '%s\n' EXPORTS 'ProcessPrng = advapi32.SystemFunction036' >"$scratch/random.def"
  ld -m i386pep --shared --entry 0 "$scratch/random.def" -o "$drive/windows/system32/bcryptprimitives.dll"
fi

# Python under Wine needs pipes for its output. Nothing may hang for longer than an hour.
windows() { timeout 3600 wine "$@" </dev/null 2>&1 | cat; }
