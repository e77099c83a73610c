fn walk(depth: i64) {
    let mut mine: i64 = depth * 10;
    if (depth > 0) {
        walk(depth - 1);
    }
    print(mine);
}

fn main() {
    walk(2);
}
