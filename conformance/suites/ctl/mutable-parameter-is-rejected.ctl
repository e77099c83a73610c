fn f(mut p: i64) {}

fn main() {
}
