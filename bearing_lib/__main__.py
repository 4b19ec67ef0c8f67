from bearing_lib.cli import main

main()
