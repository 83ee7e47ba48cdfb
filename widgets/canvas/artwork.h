#pragma once

#include "core/operations/structure/arrange.h"
#include "widgets/editor/job.h"

#include <QImage>

namespace tawami {

/// A cached picture of a document, which an edit repaints only where it has to.
///
/// Where that would still take too long, the changed objects are lifted: drawn over a backdrop of
/// the rest, while another thread paints the true picture.
class Artwork : public QObject {
    Q_OBJECT

public:
    struct View {
        Affine toDevice;
        QSize size;

        friend bool operator==(const View&, const View&) = default;
    };

    /// Brings the picture up to date, or as near as is quick. During a gesture, objects that were
    /// lifted stay so.
    void update(const Document& document, const View& view, bool isGesture);

    /// The painter's units are device pixels.
    void paint(QPainter& painter, const View& view) const;

    /// Whether a better picture is on its way.
    [[nodiscard]] bool isBusy() const { return m_job.isRunning(); }

signals:
    /// A better picture is ready; `update` again before painting it.
    void improved();

private:
    struct Frame {
        Document document;
        View view;
        QImage picture;
        ObjectSet lifted;
        QImage backdrop; ///< Without the lifted objects, if `hasCleanBackdrop`.
        bool hasCleanBackdrop = false;
    };

    static Frame render(const Document& document, const View& view, const ObjectSet& lifted,
                        const std::stop_token& stop);
    void repaintLifted(const Document& document, const Rect& area);
    void request(const Document& document, const View& view, const ObjectSet& lifted);

    struct Request {
        Document document;
        View view;
        ObjectSet lifted;
    };

    Frame m_frame;
    Request m_request;
    Job m_job;
};

} // namespace tawami
