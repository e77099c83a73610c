// One digit for each of ==, !=, <, <=, > and >=, after a leading 9.
fn compare(a: i64, b: i64) {
    let mut digits: i64 = 9000000;
    if (a == b) { digits = digits + 100000; }
    if (a != b) { digits = digits + 10000; }
    if (a < b) { digits = digits + 1000; }
    if (a <= b) { digits = digits + 100; }
    if (a > b) { digits = digits + 10; }
    if (a >= b) { digits = digits + 1; }
    print(digits);
}

fn main() {
    compare(-1, 1);
    compare(1, 1);
    compare(1, -1);
    compare(-9223372036854775807 - 1, 9223372036854775807);
    compare(4294967296, 0);
}
