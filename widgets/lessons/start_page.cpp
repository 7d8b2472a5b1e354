#include "widgets/lessons/start_page.h"

#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QAbstractButton>

#include <QGridLayout>

#include <QShowEvent>

#include <cmath>

namespace riffle {
namespace {

constexpr int kTilePictureHeight = 118;

class StartTile final : public QAbstractButton {
public:
    StartTile(const StartEntry& entry, StartSection::Kind kind, std::size_t index)
        : m_title(entry.title), m_about(entry.about), m_kind(kind), m_index(index), m_picture(entry.picture) {
        describeControl(this, "start:" + entry.title, entry.title, entry.about);
        setAccessibleDescription(entry.about);
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        setFixedHeight(!m_picture.isEmpty()                  ? kTilePictureHeight + 70
                       : kind == StartSection::Kind::Demos   ? 84
                       : kind == StartSection::Kind::Lessons ? 70
                                                             : 54);
        // Queued, as opening something may rebuild the page.
        connect(this, &QAbstractButton::clicked, this, entry.open, Qt::QueuedConnection);
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        using Kind = StartSection::Kind;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const bool lit = hasFocus() || underMouse();
        const bool action = m_kind == Kind::Actions;
        painter.setPen(QPen(lit ? theme().accent() : theme().border, hasFocus() ? 2 : 1));
        painter.setBrush(mixed(theme().card, theme().accent(), (action ? 0.09 : 0) + (lit ? 0.05 : 0)));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);

        const int top = m_picture.isEmpty() ? 0 : kTilePictureHeight;
        if (top > 0) paintPicture(painter);
        const double left = m_kind == Kind::Lessons ? 50 : 14;
        if (m_kind == Kind::Lessons)
            drawRing(painter, {26, height() / 2.0}, 13, theme().accent(), m_index + 1);

        const QRectF title(left, top + 9, width() - left - 10, 20);
        drawLabel(painter, title, m_title, TextStyle::Heading, action ? theme().accent() : theme().text);
        painter.setFont(fontFor(TextStyle::Caption));
        painter.setPen(theme().muted);
        const QFontMetrics metrics = painter.fontMetrics();
        const int lines = (height() - top - 34) / metrics.lineSpacing();
        const QRectF about(left, top + 30, title.width(), lines * metrics.lineSpacing());
        if (m_kind == Kind::Files)
            painter.drawText(about, metrics.elidedText(m_about, Qt::ElideMiddle, qRound(about.width())));
        else
            painter.drawText(about, Qt::TextWordWrap, m_about);
    }

    /// The middle of the picture, which leaves out its card's title, axes and legend.
    void paintPicture(QPainter& painter) const {
        const QPixmap picture(":/pictures/" + m_picture +
                              (theme().mode == ThemeMode::Dark ? "-dark.png" : "-light.png"));
        const QRectF box(4, 4, width() - 8, kTilePictureHeight - 2);
        const QRectF inner = QRectF(picture.rect()).adjusted(44, 52, -44, -62);
        QRectF part({}, box.size().scaled(inner.size(), Qt::KeepAspectRatio));
        part.moveCenter(inner.center());
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawPixmap(box, picture, part);
    }

    QString m_title;
    QString m_about;
    StartSection::Kind m_kind;
    std::size_t m_index;
    QString m_picture;
};

/// Tiles in as many columns as fit.
class TileGrid final : public QWidget {
public:
    TileGrid(const StartSection& section, std::size_t from, std::size_t to) : m_grid(new QGridLayout(this)) {
        m_grid->setContentsMargins(0, 0, 0, 0);
        m_grid->setSpacing(8);
        for (std::size_t index = from; index < to; ++index)
            m_tiles.push_back(new StartTile(section.entries[index], section.kind, index));
        arrange(3);
    }

private:
    void resizeEvent(QResizeEvent* /*event*/) override { arrange(std::clamp(width() / 300, 1, 3)); }

    void arrange(int columns) {
        if (std::exchange(m_columns, columns) == columns) return;
        for (int index = 0; index < std::ssize(m_tiles); ++index) {
            m_grid->removeWidget(m_tiles[index]);
            m_grid->addWidget(m_tiles[index], index / columns, index % columns);
        }
        for (int column = 0; column < 3; ++column) m_grid->setColumnStretch(column, column < columns ? 1 : 0);
    }

    QGridLayout* m_grid;
    std::vector<StartTile*> m_tiles;
    int m_columns = 0;
};

/// The name, beside a stream that fades as it ages and the few items kept of it.
class StartBanner final : public QWidget {
public:
    StartBanner() {
        setFixedHeight(84);
        setAccessibleName(QString("Riffle. ") + kMotto);
    }

private:
    static constexpr const char* kMotto = "Watch algorithms keep a small summary of an endless stream.";

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        drawLabel(painter, QRectF(0, 10, 300, 44), "Riffle", TextStyle::Display, theme().text);
        drawLabel(painter, QRectF(0, 54, width(), 24), kMotto, TextStyle::Prose, theme().muted);
        const double left = textWidth(kMotto, TextStyle::Prose) + 30;
        if (width() - left < 200) return;
        constexpr int dots = 420;
        const auto place = [&](int dot) {
            const double along = double(dot) / dots;
            const double across = std::fmod(dot * 0.618034, 1) + std::fmod(dot * dot * 0.414214, 1) - 1;
            return QPointF(left + along * (width() - left - 14), 46 + 14 * std::sin(along * 9) + 26 * across);
        };
        painter.setPen(Qt::NoPen);
        for (int dot = 0; dot < dots; ++dot) {
            painter.setBrush(withAlpha(theme().dot, 0.7 * std::pow(0.993, dots - dot)));
            painter.drawEllipse(place(dot), 2.4, 2.4);
        }
        std::size_t number = 0;
        for (const int kept : {190, 268, 325, 371, 408})
            drawRing(painter, place(kept), 10, theme().accent(), ++number);
    }
};

QWidget* groupedTiles(const StartSection& section, std::size_t from) {
    auto* groups = new QWidget;
    auto* column = columnLayout(groups, {}, 6);
    for (std::size_t to = from; from < section.entries.size(); from = to) {
        const QString& group = section.entries[from].group;
        while (to < section.entries.size() && section.entries[to].group == group) ++to;
        if (!group.isEmpty()) column->addWidget(plainLabel(group, TextStyle::Heading));
        column->addWidget(new TileGrid(section, from, to));
    }
    return groups;
}

QWidget* startContent(const std::vector<StartSection>& sections) {
    auto* middle = new QWidget;
    middle->setMaximumWidth(1'400);
    auto* column = columnLayout(middle, {18, 4, 18, 18}, 8, {new StartBanner});
    for (const StartSection& section : sections) {
        if (section.entries.empty()) continue;
        const std::size_t shown = std::min(section.shownAtFirst, section.entries.size());
        QWidget* rest = shown < section.entries.size() ? groupedTiles(section, shown) : nullptr;
        if (!section.title.isEmpty()) {
            auto* heading = new QHBoxLayout;
            heading->setSpacing(12);
            heading->addWidget(plainLabel(section.title, TextStyle::Title), 0, Qt::AlignBottom);
            QLabel* about = mutedLabel(section.about);
            about->setContentsMargins(0, 0, 0, 2);
            heading->addWidget(about, 0, Qt::AlignBottom);
            if (rest) {
                auto* all = new TextButton(QString("Show all %1").arg(section.entries.size()),
                                           "Show or hide the others.");
                all->setObjectName("all:" + section.title);
                QObject::connect(all, &TextButton::clicked, rest,
                                 [rest] { rest->setVisible(rest->isHidden()); });
                heading->addWidget(all, 0, Qt::AlignBottom);
            }
            heading->addStretch();
            column->addSpacing(12);
            column->addLayout(heading);
        }
        if (shown > 0) column->addWidget(new TileGrid(section, 0, shown));
        if (!rest) continue;
        column->addWidget(rest);
        rest->hide();
    }
    column->addStretch(1);
    auto* content = new QWidget;
    rowLayout(content, {}, -1, {middle});
    return scrolling(content);
}

} // namespace

StartPage::StartPage(std::function<std::vector<StartSection>()> sections, QWidget* parent)
    : QWidget(parent), m_sections(std::move(sections)) {
    setAccessibleName("Start");
    setLayout(new QVBoxLayout);
    layout()->setContentsMargins(0, 0, 0, 0);
}

void StartPage::showEvent(QShowEvent* event) {
    if (event->spontaneous()) return;
    delete m_content;
    layout()->addWidget(m_content = startContent(m_sections()));
    m_content->setAccessibleName("Start");
    setFocusProxy(m_content);
    m_content->show();
}

} // namespace riffle
