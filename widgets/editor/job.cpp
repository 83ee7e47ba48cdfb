#include "widgets/editor/job.h"

#include <QCoreApplication>

#include <atomic>

namespace tawami {

Job::Job() {
    // Cancelled work that cannot stop early must not hold up what comes next.
    constexpr int kMostThreads = 4;
    m_threads.setMaxThreadCount(kMostThreads);
}

Job::~Job() {
    m_current.request_stop();
    m_threads.waitForDone();
}

void Job::cancel() {
    std::exchange(m_current, {}).request_stop();
    m_waiting = nullptr;
    setRunning(false);
}

void Job::wait() {
    while (m_isRunning) {
        m_threads.waitForDone();
        QCoreApplication::sendPostedEvents(this, QEvent::MetaCall);
    }
}

void Job::enqueue(Task task) {
    if (m_isRunning) {
        m_current.request_stop();
        m_waiting = std::move(task);
    } else {
        launch(std::move(task));
    }
}

void Job::launch(Task task) {
    m_current = {};
    m_threads.start([this, task = std::move(task), source = m_current] {
        Delivery deliver;
        try {
            std::atomic<int> reported = 0;
            deliver = task({source.get_token(), [&](double share) {
                                if (const int percent = static_cast<int>(100 * share);
                                    reported.exchange(percent) != percent)
                                    emit progressed(percent);
                            }});
        } catch (const std::exception& error) {
            deliver = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
        }
        QMetaObject::invokeMethod(
            this, [this, source, deliver] { finish(source, deliver); }, Qt::QueuedConnection);
    });
    setRunning(true);
}

void Job::finish(const std::stop_source& source, const Delivery& deliver) {
    if (source != m_current)
        return;
    if (m_waiting) {
        launch(std::exchange(m_waiting, nullptr));
        return;
    }
    setRunning(false);
    deliver();
}

void Job::setRunning(bool isRunning) {
    if (std::exchange(m_isRunning, isRunning) != isRunning)
        emit runningChanged(isRunning);
}

} // namespace tawami
