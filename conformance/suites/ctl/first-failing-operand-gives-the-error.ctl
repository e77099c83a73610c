fn say(n: i64) -> i64 {
    print(n);
    return n;
}

fn main() {
    print(say(1) + (1 << 64) + say(2) / 0);
}
