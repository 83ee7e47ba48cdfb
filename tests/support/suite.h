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

template <class Suite>
bool registerSuite(const std::filesystem::path& file) {
    return suites().emplace(file.stem(), [] { return std::make_unique<Suite>(); }).second;
}

} // namespace tawami::test

#define TAWAMI_SUITE(Suite)                                                                        \
    [[maybe_unused]] const bool kRegistered##Suite = tawami::test::registerSuite<Suite>(__FILE__);
