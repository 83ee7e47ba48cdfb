#pragma once

#include <QFile>

#include <unistd.h>

namespace tawami::cli {

/// The image libraries print their own complaints, which would garble the one line of ours.
class SilencedStandardError {
    Q_DISABLE_COPY_MOVE(SilencedStandardError)

public:
    SilencedStandardError() {
        if (QFile nowhere("/dev/null"); m_saved >= 0 && nowhere.open(QIODevice::WriteOnly))
            dup2(nowhere.handle(), STDERR_FILENO);
    }
    ~SilencedStandardError() {
        if (m_saved >= 0) {
            dup2(m_saved, STDERR_FILENO);
            close(m_saved);
        }
    }

private:
    int m_saved = dup(STDERR_FILENO);
};

template <class Work>
auto silently(const Work& work) {
    const SilencedStandardError silenced;
    return work();
}

} // namespace tawami::cli
