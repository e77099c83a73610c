# Bash completion for lockstep. It reads commands, options and choices from the program's own help.
_lockstep() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices= help
    if ((COMP_CWORD == 1)); then
        choices=$("$1" --help | awk '/^  [a-z]/ { print $1 }')
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            choices=$(awk '/^  -/ { print $1 }' <<<"$help")
        elif [[ $previous == --lang || $previous == rules ]]; then
            choices=$("$1" --help | sed -n 's/^Languages: //p' | tr -d ,)
        else
            choices=$(awk -v option="$previous" '$1 == option && $2 ~ /\|/ { print $2 }' <<<"$help" |
                tr '|' '\n' | grep '^[a-z]')
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _lockstep lockstep
