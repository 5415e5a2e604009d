from tctp_bridge.cli import main

main(prog_name="tctp-bridge")
