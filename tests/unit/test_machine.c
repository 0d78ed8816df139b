/* Control groups, laid out in a folder as the kernel's documentation describes them. */
#include "unit.h"

#include "base/machine.h"
#include "base/output.h"

#include <ftw.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

/* `files` are pairs of a path under /sys/fs/cgroup and its content. */
static Quota quota_of(const char *groups, const char *const *files) {
    char root[] = "/tmp/skein-groups-XXXXXX";
    assert_non_null(mkdtemp(root));
    for (int i = -2; i < 0 || files[i]; i += 2) {
        Text path = {0}, content = {0};
        text_format(&path, "%s/%s%s", root, i < 0 ? "proc/self/cgroup" : "sys/fs/cgroup/",
                    i < 0 ? "" : files[i]);
        text_add(&content, i < 0 ? groups : files[i + 1]);
        assert_true(output_save(path.data, &content, &(Error){0}));
        text_free(&path);
        text_free(&content);
    }
    Quota quota = machine_quota(root);
    nftw(root, remove_entry, 8, FTW_DEPTH);
    return quota;
}

#define FILES(...)                                                                                 \
    (const char *const[]) {                                                                        \
        __VA_ARGS__, NULL                                                                          \
    }

TEST(a_container_sees_its_group_at_the_top) {
    Quota quota =
        quota_of("0::/\n", FILES("cpu.max", "150000 100000\n", "memory.max", "536870912\n"));
    assert_near(quota.processors, 1.5, 0);
    assert_near(quota.memory, 536870912, 0);
}

TEST(the_tightest_group_on_the_way_up_counts) {
    Quota quota =
        quota_of("0::/pods/a/b\n",
                 FILES("pods/a/b/cpu.max", "max 100000\n", "pods/a/cpu.max", "200000 50000\n",
                       "pods/cpu.max", "800000 100000\n", "pods/other/cpu.max", "1000 100000\n",
                       "pods/a/b/memory.max", "max\n", "pods/memory.max", "4096\n"));
    assert_near(quota.processors, 4, 0);
    assert_near(quota.memory, 4096, 0);
}

TEST(version_1_has_a_tree_for_each_controller) {
    Quota quota =
        quota_of("5:memory:/docker/abc\n4:cpu,cpuacct:/docker/abc\n3:pids:/\n0::/\n",
                 FILES("cpu,cpuacct/cpu.cfs_quota_us", "50000\n", "cpu,cpuacct/cpu.cfs_period_us",
                       "100000\n", "memory/memory.limit_in_bytes", "8192\n"));
    assert_near(quota.processors, 0.5, 0);
    assert_near(quota.memory, 8192, 0);
}

TEST(no_limit_is_no_limit) {
    Quota quota = quota_of("4:cpu:/\nnonsense\n0::/\n",
                           FILES("cpu/cpu.cfs_quota_us", "-1\n", "cpu/cpu.cfs_period_us",
                                 "100000\n", "cpu.max", "max 100000\n", "memory.max", ""));
    assert_true(isinf(quota.processors) && isinf(quota.memory) &&
                isinf(machine_quota("/nonexistent").processors));
}

RUN(T(a_container_sees_its_group_at_the_top), T(the_tightest_group_on_the_way_up_counts),
    T(version_1_has_a_tree_for_each_controller), T(no_limit_is_no_limit))
