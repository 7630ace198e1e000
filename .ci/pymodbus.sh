# shellcheck shell=sh
# .ci/run sources this. It starts the servers of PymodbusIT and PymodbusRtuIT, and exports where they
# are: PID_PYMODBUS_PORT for TCP, PID_PYMODBUS_RTU_PORT for RTU over TCP, PID_PYMODBUS_TTY for RTU.

# Debian's package needs the serial modules even for TCP, but does not depend on them.
if ! /usr/bin/python3 -c 'import pymodbus.server.async_io' 2>/dev/null; then
  for package in python3-pymodbus python3-serial python3-serial-asyncio; do
    install_package "$package"
  done
fi

pymodbus_folder=$(mktemp -d)
PID_PYMODBUS_TTY=$pymodbus_folder/client
socat "pty,raw,echo=0,link=$PID_PYMODBUS_TTY" "pty,raw,echo=0,link=$pymodbus_folder/server" &
socat_pid=$!
/usr/bin/python3 .ci/pymodbus_plc.py "$pymodbus_folder/server" >"$pymodbus_folder/ports" &
pymodbus_pid=$!

stop_pymodbus() {
  kill "$pymodbus_pid" "$socat_pid" 2>/dev/null || true
  rm -rf "$pymodbus_folder"
}
at_exit stop_pymodbus

await_ports pymodbus "$pymodbus_pid" "$pymodbus_folder"
read -r PID_PYMODBUS_PORT PID_PYMODBUS_RTU_PORT <"$pymodbus_folder/ports"
export PID_PYMODBUS_PORT PID_PYMODBUS_RTU_PORT PID_PYMODBUS_TTY
