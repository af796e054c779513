from macs.cli import main

main(prog_name="macs")
