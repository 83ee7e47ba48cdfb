#pragma once

#include <QTest>

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>

namespace tawami::test {

using SuiteFactory = std::function<std::unique_ptr<QObject>()>;

/// By the name of the file that defines each.
std::map<std::string, SuiteFactory>& suites();

// Only one small file knows where the checkout is, so that the compiler's cache serves any clone.
QString fixturePath(const QString& name);
QString programPath();

template <class Suite>
bool registerSuite(const char* file) noexcept {
    return suites()
        .emplace(std::filesystem::path(file).stem(), [] { return std::make_unique<Suite>(); })
        .second;
}

} // namespace tawami::test

// Qt's five seconds would make a busy machine or a sanitizer fail a test.
#undef QTRY_VERIFY
#undef QTRY_COMPARE
#define QTRY_VERIFY(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 120'000)
#define QTRY_COMPARE(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 120'000)

#define TAWAMI_SUITE(Suite)                                                                        \
    [[maybe_unused]] const bool kRegistered##Suite = tawami::test::registerSuite<Suite>(__FILE__);
