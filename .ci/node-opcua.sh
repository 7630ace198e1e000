# shellcheck shell=sh
# .ci/run sources this. It installs node-opcua outside the checkout, starts the server of
# NodeOpcUaIT, and exports its ports as PID_NODE_OPCUA_PORT and PID_NODE_OPCUA_HTTP_PORT.

need node nodejs
need npm npm
node_opcua_version=2.186.4
node_opcua_home=${XDG_CACHE_HOME:-$HOME/.cache}/pid-ci/node-opcua-$node_opcua_version
if [ ! -e "$node_opcua_home/node_modules/.package-lock.json" ]; then
  mkdir -p "$node_opcua_home"
  npm install --prefix "$node_opcua_home" --ignore-scripts --no-audit --no-fund --loglevel=error \
    "node-opcua@$node_opcua_version"
fi

node_opcua_folder=$(mktemp -d)
NODE_PATH=$node_opcua_home/node_modules node .ci/node_opcua_plc.js "$node_opcua_folder" \
  >"$node_opcua_folder/log" 2>&1 &
node_opcua_pid=$!

stop_node_opcua() {
  kill "$node_opcua_pid" 2>/dev/null || true
  rm -rf "$node_opcua_folder"
}
at_exit stop_node_opcua

await_ports node-opcua "$node_opcua_pid" "$node_opcua_folder"
read -r PID_NODE_OPCUA_PORT PID_NODE_OPCUA_HTTP_PORT <"$node_opcua_folder/ports"
export PID_NODE_OPCUA_PORT PID_NODE_OPCUA_HTTP_PORT
