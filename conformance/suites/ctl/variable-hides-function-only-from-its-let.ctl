fn say(n: i64) -> i64 {
    print(n);
    return n;
}

fn main() {
    let mut say: i64 = say(4);
    print(say + 1);
}
