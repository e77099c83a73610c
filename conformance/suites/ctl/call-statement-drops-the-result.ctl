fn say(n: i64) -> i64 {
    print(n);
    return n;
}

fn nothing() {}

fn main() {
    say(3);
    nothing();
}
