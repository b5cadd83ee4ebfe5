# Bash completion for sylva: source this file. Commands and options come from sylva's own help.
_sylva() {
  local word=${COMP_WORDS[COMP_CWORD]} command=("${COMP_WORDS[1]}") choices=
  if [[ ${command[0]} == grammar ]]; then command+=("${COMP_WORDS[2]:-}"); fi
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | awk '/^  [a-z]/ && $1 != "sylva" { print $1 }')
  elif ((COMP_CWORD == 2)) && [[ ${command[0]} == grammar ]]; then
    choices=$("$1" --help | awk '$1 == "grammar" { print $2 }')
  elif [[ $word == -* ]]; then
    choices=$("$1" "${command[@]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z0-9-]+')
  fi
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$choices" -- "$word" | sort -u))
}
complete -o default -F _sylva sylva
