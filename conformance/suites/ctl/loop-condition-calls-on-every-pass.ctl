fn say(n: i64) -> i64 {
    print(n);
    return n;
}

fn main() {
    let mut i: i64 = 0;
    while (say(7) > say(i) + 5) {
        i = i + 1;
    }
}
