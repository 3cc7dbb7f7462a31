/** Awk programs that a Makefile carries, since it cannot call on Fornax. */

/** The rules of the engine's runs/compare.ts. Arguments: the expected and the actual file; variables: relative, absolute. */
const COMPARE = String.raw`function lead(text, pattern) { return match(text, "^(" pattern ")") ? RLENGTH : 0 }
function span(text,    n, more) {
  n = lead(text, "[0-9]+[.][0-9]+([.][0-9]+)+")
  if (n && !lead(substr(text, n + 1), "[.]|" EXPONENT)) return n
  if (n = lead(text, NUMBER)) {
    more = substr(text, 1, n) ~ /^[^edq]*[.][^edq]*$/ ? lead(substr(text, n + 1), "[-+][0-9]+") : 0
    return more >= 4 && more <= 5 && substr(text, n + more + 1, 1) != "." ? n + more : n
  }
  if ((n = lead(text, SPECIAL)) && !lead(substr(text, n + 1), LETTER "|[0-9]")) return n
  if ((n = lead(text, "[-+]?nan[(]"))) return n - 1
  if (n = lead(text, LETTER "(" LETTER "|[0-9])*")) {
    if (lead(substr(text, n + 1), "[.][0-9]") && match(substr(text, 1, n), /[0-9]+$/)) return RSTART - 1
    return n
  }
  return lead(text, "[*]+|.")
}
function load(file, list, lines,    n, number, text, parts, count, i, before, width) {
  while ((getline text < file) > 0) {
    if (number == 0) sub(/^\357\273\277/, "", text)
    sub(/\r$/, "", text); count = split(text " ", parts, "\r")
    for (i = 1; i <= count; i++) {
      number++; before = n
      for (text = parts[i]; match(text, /[^ \t\f\v]/); text = substr(text, width + 1)) {
        text = substr(text, RSTART); width = span(tolower(text))
        list[++n] = substr(text, 1, width); lines[n] = number
      }
      if (n > before) { list[++n] = "the end of the line"; lines[n] = number }
    }
  }
  return n
}
function plain(text) {
  sub(/[dq]/, "e", text)
  return match(text, /[0-9.][-+]/) ? substr(text, 1, RSTART) "e" substr(text, RSTART + 1) : text
}
function exact(text,    parts, digits, sign, power) {
  sign = text ~ /^-/ ? "-" : ""; sub(/^[-+]/, "", text)
  if (text ~ /^[ni]/) return text ~ /^n/ ? "nan" : sign "inf"
  split(plain(text), parts, "e"); power = parts[2] + 0; split(parts[1], parts, "[.]")
  digits = parts[1] parts[2]; sub(/^0+/, "", digits); power += length(digits) - length(parts[2]); sub(/0+$/, "", digits)
  return digits == "" ? "zero" : sign digits "x" power
}
function size(x) { return x < 0 ? -x : x }
function numeric(text) { return text ~ "^(" NUMBER "([-+][0-9]+)?|" SPECIAL ")$" }
function finite(text) { return text !~ /^[-+]?[ni]/ && size(plain(text) + 0) <= 1.7976931348623157e308 }
function agree(a, b,    limit) {
  if (a "" == b "") return 1
  a = tolower(a); b = tolower(b)
  if (!numeric(a) || !numeric(b)) return 0
  if (!finite(a) || !finite(b)) return exact(a) == exact(b)
  limit = relative * size(plain(a) + 0); if (limit < absolute + 0) limit = absolute + 0
  return limit == 0 ? exact(a) == exact(b) : size(plain(a) - plain(b)) <= limit * 1.000000001
}
BEGIN {
  EXPONENT = "[edq][-+]?[0-9]+"; NUMBER = "[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)(" EXPONENT ")?"
  SPECIAL = "[-+]?(nan([(][a-z0-9_]*[)])?|inf(inity)?)"; LETTER = "[a-z_\200-\377]"
  wanted = load(ARGV[1], want, line); had = load(ARGV[2], have, ignored)
  for (i = 1; i <= wanted || i <= had; i++) if (i > wanted || i > had || !agree(want[i], have[i])) {
    want[wanted + 1] = have[had + 1] = "the end of the output"; line[wanted + 1] = wanted ? line[wanted] : 1
    print ARGV[1] ":" line[i] ": expected " want[i] " but got " have[i]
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
