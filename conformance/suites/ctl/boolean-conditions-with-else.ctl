fn main() {
    if (true) { print(1); } else { print(2); }
    if ((false)) { print(3); } else { print(4); }
}
