fn main() {
    // The forms are compiled in.
    println!("cargo::rerun-if-changed=../../../forms");
}
