# shellcheck shell=sh
# Source this from the root of the checkout. It starts the server that PymodbusIT needs, exports
# its port as PID_PYMODBUS_PORT, and sets an EXIT trap that calls stop_pymodbus.

# Debian's package needs the serial modules even for TCP, but does not depend on them.
if ! /usr/bin/python3 -c 'import pymodbus.server.async_io' 2>/dev/null; then
  pymodbus_sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $pymodbus_sudo apt-get update -qq
  $pymodbus_sudo env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y python3-pymodbus python3-serial python3-serial-asyncio
fi

pymodbus_port_file=$(mktemp)
/usr/bin/python3 .ci/pymodbus_plc.py >"$pymodbus_port_file" &
pymodbus_pid=$!

stop_pymodbus() {
  kill "$pymodbus_pid" 2>/dev/null || true
  rm -f "$pymodbus_port_file"
}
trap stop_pymodbus EXIT

pymodbus_waits=0
until [ -s "$pymodbus_port_file" ]; do
  pymodbus_waits=$((pymodbus_waits + 1))
  if [ "$pymodbus_waits" -gt 300 ] || ! kill -0 "$pymodbus_pid" 2>/dev/null; then
    echo "the pymodbus server did not start" >&2
    exit 1
  fi
  sleep 0.1
done
PID_PYMODBUS_PORT=$(cat "$pymodbus_port_file")
export PID_PYMODBUS_PORT
