"""`python -m firmstress_cli` is the `firmstress` command."""

from firmstress_cli.main import main

main()
