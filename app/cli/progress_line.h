#pragma once

#include "core/base/progress.h"

#include <QString>

#include <mutex>

namespace tawami::cli {

/// Shows a percentage on standard error, if that is a terminal, and wipes it at the end.
class ProgressLine {
    Q_DISABLE_COPY_MOVE(ProgressLine)

public:
    explicit ProgressLine(QString label) : m_label(std::move(label)) {}
    ~ProgressLine();

    /// Must not outlive this.
    Progress progress();

private:
    QString m_label;
    std::mutex m_mutex;
    int m_percent = -1;
};

} // namespace tawami::cli
