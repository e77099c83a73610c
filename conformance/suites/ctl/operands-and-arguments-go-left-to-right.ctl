fn say(n: i64) -> i64 {
    print(n);
    return n;
}

fn pair(a: i64, b: i64) -> i64 {
    return a * 10 + b;
}

fn main() {
    print(say(1) - say(2) * say(3));
    print(pair(say(4), say(5)));
}
