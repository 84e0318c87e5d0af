# shellcheck shell=bash
# Bash completion for fractran. Commands, options and their choices come from --help.

_fractran() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} help words
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$1" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  else
    help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $current == -* ]]; then
      words=$(sed -n 's/^  \(-[^ ]*\).*/\1/p' <<<"$help" | tr ',' ' ' | sed 's/^-O$/-O0 -O1 -Os/')
    elif [[ $previous =~ ^--?[a-zA-Z-]+$ ]]; then
      words=$(sed -n "s/^  $previous \([^ ]*|[^ ]*\).*/\1/p" <<<"$help" | tr '|' ' ')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}

complete -o default -F _fractran fractran
