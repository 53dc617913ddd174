# Needs CBC on the PATH. On Debian or Ubuntu:  apt install coinor-cbc
name: mip
command: [python3, mip.py, "{instance}", "{capacity}", "{intSeed}", "{seconds}", "{output}"]
format: json
keepsRules: true
