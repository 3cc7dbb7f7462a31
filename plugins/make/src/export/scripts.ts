/** Awk programs that a Makefile carries, since it cannot call on Fornax. */

/** The rules of testing/compare.ts. Arguments: the expected and the actual file; variables: relative, absolute. */
const COMPARE = String.raw`function load(file, list, lines,    n, number, text, low) {
  while ((getline text < file) > 0) {
    if (++number == 1) sub(/^\357\273\277/, "", text)
    for (low = ""; match(text, /[^ \t\r\f\v]/); text = substr(text, RLENGTH + 1)) {
      text = substr(text, RSTART); low = tolower(text)
      if (!match(low, /^[0-9]+\.[0-9]+(\.[0-9]+)+/) && !match(low, /^[a-z_]+/) && !match(low, "^" NUMBER))
        match(low, /^(\*+|[-+](nan|inf|infinity)|.)/)
      list[++n] = substr(text, 1, RLENGTH); lines[n] = number
    }
    if (low != "") { list[++n] = "the end of the line"; lines[n] = number }
  }
  return n
}
function value(text) {
  text = tolower(text); sub(/[dq]/, "e", text)
  if (match(text, /[0-9.][-+]/)) text = substr(text, 1, RSTART) "e" substr(text, RSTART + 1)
  return text + 0
}
function special(text) { text = tolower(text); sub(/^\+|^-nan/, text ~ /^-/ ? "nan" : "", text); sub(/inity$/, "", text); return text }
function size(x) { return x < 0 ? -x : x }
function agree(a, b,    limit) {
  if (a "" == b "") return 1
  if (special(a) ~ /^(nan|-?inf)$/) return special(a) == special(b)
  if (tolower(a) !~ "^" NUMBER "$" || tolower(b) !~ "^" NUMBER "$") return 0
  limit = relative * size(value(a)); if (limit < absolute + 0) limit = absolute + 0
  return size(value(a) - value(b)) <= limit * 1.000000001
}
BEGIN {
  NUMBER = "[-+]?(([0-9]+[.][0-9]*|[.][0-9]+)([edq][-+]?[0-9]+|[-+][0-9][0-9][0-9]+)?|[0-9]+([edq][-+]?[0-9]+)?)"
  wanted = load(ARGV[1], want, line); had = load(ARGV[2], have, ignored)
  for (i = 1; i <= wanted || i <= had; i++) if (i > wanted || i > had || !agree(want[i], have[i])) {
    print ARGV[1] ":" line[i > wanted ? wanted : i] ": expected " (i > wanted ? "no more" : want[i]) " but got " (i > had ? "no more" : have[i])
    exit 1
  }
}`;

/** Turns any depfile into rules for $TARGET, with paths that were relative to $FOLDER. */
const READ_DEPFILE = String.raw`{
  continues = sub(/\\$/, "")
  if (!within) sub(/^[^:]*:/, "")
  within = continues
  gsub(/\\ /, "\001")
  for (i = 1; i <= NF; i++) {
    name = ($i ~ /^\// ? "" : ENVIRON["FOLDER"]) $i; gsub(/\001/, "\\ ", name)
    file = name; gsub(/\\/, "", file); gsub(/\$\$/, "$", file)
    if (name != ENVIRON["TARGET"] && (getline ignored < file) >= 0) print ENVIRON["TARGET"] ": " name "\n" name ":"
    close(file)
  }
}`;

export const SCRIPTS = { COMPARE, READ_DEPFILE };
