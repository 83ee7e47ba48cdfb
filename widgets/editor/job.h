#pragma once

#include "core/base/progress.h"

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <memory>
#include <optional>
#include <stop_token>

namespace tawami {

/// Runs work off the UI thread, and delivers only the result that was asked for last.
class Job : public QObject {
    Q_OBJECT

public:
    Job();
    /// Asks the work to stop, and waits for it.
    ~Job() override;

    /// Calls `work(progress)` on another thread, then `done(result)` on this one. Earlier work is
    /// asked to stop, and this waits its turn. `work` must own everything that it reads.
    template <class Work, class Done>
    void start(Work work, Done done) {
        enqueue([work = std::move(work), done = std::move(done)](const Progress& progress) {
            auto result = std::make_shared<decltype(work(progress))>(work(progress));
            return Delivery([done, result] { done(std::move(*result)); });
        });
    }

    /// Nothing will be delivered for the work started so far.
    void cancel();
    /// Blocks until the result has been delivered.
    void wait();
    [[nodiscard]] bool isRunning() const { return m_isRunning; }

signals:
    void runningChanged(bool isRunning);
    /// Emitted from the working threads.
    void progressed(int percent);
    /// The work threw an exception.
    void failed(const QString& message);

private:
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(const Progress&)>;

    void enqueue(Task task);
    void launch(Task task);
    void finish(const std::stop_source& source, const Delivery& deliver);
    void setRunning(bool isRunning);

    std::stop_source m_current;
    Task m_waiting;
    bool m_isRunning = false;
    QThreadPool m_threads;
};

} // namespace tawami
