// Public ids, in the form of records/identity.py. A row that has its id before it is sent can be
// sent twice without being stored twice.

const DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
const FIRST = 10n << 75n;
const RANDOM_BITS = 35n;
let last = 0n;

export function newId() {
  const moment = FIRST + (BigInt(Date.now()) << RANDOM_BITS);
  const random = BigInt(crypto.getRandomValues(new Uint32Array(1))[0]);
  last = moment <= last ? last + 1n : moment + random;
  return [...last.toString(32)].map((digit) => DIGITS[parseInt(digit, 32)]).join("");
}
