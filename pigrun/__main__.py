from pigrun.cli import main

main()
