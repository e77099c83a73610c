fn say(n: i64) -> i64 {
    print(n);
    return n;
}

fn main() {
    say();
}
