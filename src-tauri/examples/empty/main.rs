//! A Tauri window with one text box and nothing else, which the benchmark measures the real one against.

fn main() -> tauri::Result<()> {
    tauri::Builder::default().run(tauri::generate_context!("examples/empty/tauri.conf.json"))
}
