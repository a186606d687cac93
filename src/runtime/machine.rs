//! How much memory the machine and its cgroups give this process.

use std::sync::OnceLock;

/// The physical memory, or the tightest limit of the enclosing cgroups if that is less.
pub fn machine_memory() -> usize {
    static MEMORY: OnceLock<usize> = OnceLock::new();
    *MEMORY.get_or_init(|| {
        let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
        let physical = read("/proc/meminfo").split_whitespace().nth(1).and_then(|kib| kib.parse().ok());
        let physical = physical.map_or(isize::MAX as usize, |kib: usize| kib.saturating_mul(1024));
        let groups = read("/proc/self/cgroup");
        let limits = cgroup_limit_files(&groups).filter_map(|file| read(&file).trim().parse().ok());
        limits.fold(physical, usize::min)
    })
}

/// The files that may hold a memory limit, for a process with this `/proc/self/cgroup`.
fn cgroup_limit_files(groups: &str) -> impl Iterator<Item = String> {
    let hierarchies = groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
        ("", path) => Some(("", path, "memory.max")),
        ("memory", path) => Some(("/memory", path, "memory.limit_in_bytes")),
        _ => None,
    });
    hierarchies.flat_map(|(mount, path, file)| {
        let folders = std::path::Path::new(path).ancestors();
        folders.map(move |folder| format!("/sys/fs/cgroup{mount}{}/{file}", folder.display()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_enclosing_cgroup_is_read() {
        let files: Vec<String> = cgroup_limit_files("3:cpu:/a\n2:memory:/b\n0::/c/d\n").collect();
        assert_eq!(files[0], "/sys/fs/cgroup/memory/b/memory.limit_in_bytes");
        assert_eq!(files[2..4], ["/sys/fs/cgroup/c/d/memory.max", "/sys/fs/cgroup/c/memory.max"]);
        assert_eq!(files.len(), 5);
    }
}
