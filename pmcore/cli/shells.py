"""The scripts that make a shell ask `pmcore --complete` what can follow the words typed so far."""

from argparse import Namespace

_SCRIPTS = {
    "bash": """_pmcore() {
    local IFS=$'\\n'
    COMPREPLY=($("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _pmcore pmcore""",
    "zsh": """_pmcore() {
    local -a found=(${(f)"$($words[1] --complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
    compset -P '--*='
    compadd -a found || _files
}
compdef _pmcore pmcore""",
    "fish": """function __pmcore
    set -l current (commandline -ct)
    set -l option (string match -r -- '^--.*=' "$current")
    printf '%s\\n' "$option"(pmcore --complete (commandline -opc)[2..] "$current" 2>/dev/null)
end
complete -c pmcore -f -a '(__pmcore)'
complete -c pmcore -l file -r -F""",
}


def completion(args: Namespace) -> None:
    """Write a script that completes commands and the names of families, maps and statistics."""
    print(_SCRIPTS[args.shell])
