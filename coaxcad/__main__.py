from coaxcad.cli.main import main

main()
