# For `make screenshot`: saves GTKWave's window as the file that $SCREENSHOT names.
gtkwave::/File/Grab_To_File $env(SCREENSHOT)
gtkwave::/File/Quit
