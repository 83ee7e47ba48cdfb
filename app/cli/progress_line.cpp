#include "app/cli/progress_line.h"

#include <unistd.h>

#include <iostream>

namespace tawami::cli {

namespace {

constexpr const char* kWipeLine = "\r\x1b[K";

} // namespace

ProgressLine::~ProgressLine() {
    if (m_percent >= 0)
        std::cerr << kWipeLine;
}

Progress ProgressLine::progress() {
    if (isatty(STDERR_FILENO) == 0)
        return {};
    return {.listener = [this](double share) {
        const std::scoped_lock lock(m_mutex);
        if (const int percent = static_cast<int>(100 * share); percent > m_percent) {
            m_percent = percent;
            std::cerr << kWipeLine << m_label.toStdString() << ": " << percent << '%';
        }
    }};
}

} // namespace tawami::cli
