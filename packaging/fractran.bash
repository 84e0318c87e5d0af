# shellcheck shell=bash
# Bash completion for fractran. The command itself lists its commands, options and their choices.

_fractran() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$1" --complete)"
  elif [[ $current == -* ]]; then
    words=$("$1" --complete "${COMP_WORDS[1]}")
  elif [[ $previous == -* ]]; then
    words=$("$1" --complete "${COMP_WORDS[1]}" "$previous")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _fractran fractran
