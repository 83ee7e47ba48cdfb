#pragma once

#include <QElapsedTimer>
#include <QWidget>

class QLabel;

namespace tawami {

/// News that must not be missed but need not interrupt. It floats, so that nothing moves for it.
class NoticeBar : public QWidget {
public:
    /// It keeps to the top of `under`, which must have its parent already.
    explicit NoticeBar(QWidget& under);

    /// Empty text hides it.
    void display(const QString& text);
    [[nodiscard]] QString text() const;

protected:
    bool eventFilter(QObject* under, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void place();

    QWidget& m_under;
    QLabel* m_label;
    QElapsedTimer m_age;
};

} // namespace tawami
