#include "core/data/features/stop_words.h"

#include <vector>

namespace riffle {

std::span<const StopWords> stopWordLists() {
    static const std::vector<StopWords> lists{
        {"none", ""},
        {"english",
         "say says said get gets got us vs via per etc it's that's there's what's one two use using "
         "used"},
        {"arabic",
         "في من على إلى الى عن مع هذا هذه ذلك تلك التي الذي الذين هو هي هم نحن أنا أنت كان كانت يكون"
         " أن ان إن لا لم لن ما ماذا قد كل بعض أو او ثم لكن بين بعد قبل عند حتى إذا كما أي غير منذ "
         "خلال حيث وقد وفي ومن به لها له فيه فيها"},
        {"armenian",
         "եւ և ու է են էր էին եմ ես ենք եք որ որը այս այդ այն նա նրա նրանք մենք դուք դու իր իմ մեր "
         "ձեր համար հետ մեջ վրա մասին բայց կամ թե եթե ոչ չի էլ նաև մի ինչ ինչպես երբ որտեղ շատ իսկ "
         "հետո առաջ"},
        {"basque",
         "eta edo baina ez bai da dira zen ziren du dute zuen zuten ditu dago daude izan ere bat "
         "batzuk hau hori hura hauek horiek haiek ni zu gu zuek bere nire gure zure zer nor non noiz"
         " nola oso beste baino arte gabe gero orain hemen han egin behar"},
        {"catalan",
         "el la els les un una uns unes de del dels al als en amb per pel pels sense sobre entre "
         "fins des que qui què com quan on però si no ni és són era eren ser ha han he hem va van "
         "està estan jo tu ell ella nosaltres ells elles em et es ens us li hi ho meu seu seva seus "
         "seves aquest aquesta aquests això més molt també ja tot tots",
         true},
        {"danish",
         "og eller men at som der den det de en et er var være været har havde have bliver blev kan "
         "kunne skal skulle vil ville jeg du han hun vi mig dig sig ham hende os dem min din sin "
         "hans hendes vores deres af på til for fra med om ved over under efter ikke også så nu her "
         "hvor hvad hvis når alle denne dette disse meget nogle noget ud op"},
        {"dutch", "de het een en of maar dat die dit deze er is zijn was waren wordt worden werd heeft hebben"
                  " had kan kunnen zal zou moet ik je jij hij zij ze we wij me mij hem haar ons hun mijn van "
                  "in op te aan met voor door naar bij uit over om tot als dan niet geen ook nog al wel zo nu"
                  " hier daar wat wie waar hoe meer veel zich"},
        {"finnish",
         "ja tai mutta että jos kun kuin koska vaan sekä on ovat oli olivat olla ollut ole olen ei "
         "en et eivät minä sinä hän me te he se ne tämä tuo nämä sen sitä siitä siinä niiden hänen "
         "minun joka jotka jonka mikä mitä kuka missä miten myös vain jo nyt niin vielä kanssa "
         "mukaan jälkeen ennen kaikki hyvin voi"},
        {"french",
         "le la les un une des du de au aux et ou mais donc ni car que qui quoi dont où ce cet cette"
         " ces je tu il elle on nous vous ils elles me te se lui leur leurs mon ma mes ton ta tes "
         "son sa ses notre nos votre vos en dans sur sous par pour avec sans chez vers entre à ne "
         "pas plus très aussi si comme quand tout tous toute toutes est sont était été être suis ai "
         "as ont avait avoir fait peut après avant",
         true},
        {"german",
         "der die das den dem des ein eine einen einem einer eines und oder aber denn dass daß weil "
         "wenn als wie ob ich du er sie es wir ihr mich mir dich dir sich uns euch ihm ihn ihnen "
         "mein meine sein seine ihre unser in im an am auf aus bei beim mit nach von vom vor zu zum "
         "zur für über unter um durch gegen ohne bis ist sind war waren bin wird werden wurde wurden"
         " hat haben hatte kann können soll muss will nicht kein keine auch noch nur schon so sehr "
         "mehr hier da dann was wer wo diese dieser dieses man alle"},
        {"greek", "ο η το οι τα του της των τον την τη τους τις ένας μια μία ένα και ή αλλά αν ότι που πως "
                  "πώς όταν γιατί να θα δεν μη μην σε στο στη στην στον στα στις στους από για με χωρίς προς "
                  "μετά κατά είναι ήταν έχει έχουν είχε εγώ εσύ αυτός αυτή αυτό αυτά εμείς μου σου μας σας τι"
                  " πολύ πιο όλα ως"},
        {"hindi", "का की के को में से पर ने और या लेकिन कि जो तो भी ही नहीं है हैं था थी थे हो होता होती हुआ "
                  "हुई हुए कर करना करने करता किया गया गई रहा रही रहे यह वह ये वे इस उस इन उन मैं हम आप तुम "
                  "अपने अपनी एक कुछ कोई सब लिए साथ बाद तक क्या जब अब"},
        {"hungarian",
         "a az egy és vagy de hogy ha mert mint is sem nem van vannak volt voltak lesz lehet kell én"
         " te ő mi ti ők ez ezt azt ezek azok aki ami amely amelyek ki mit hol mikor már még csak "
         "nagyon most itt ott így úgy meg el fel be le után előtt között alatt szerint által minden "
         "pedig"},
        {"indonesian",
         "yang dan atau tetapi tapi namun karena jika kalau bahwa agar di ke dari pada dalam untuk "
         "dengan oleh bagi tentang sebagai ini itu saya aku kamu anda dia ia kami kita mereka adalah"
         " ialah ada akan sudah telah sedang masih bisa dapat harus tidak tak bukan belum juga saja "
         "hanya sangat lebih semua para sebuah apa siapa saat setelah tersebut"},
        {"irish", "an na agus nó ach má dá go nach ní níl is ba tá bhí beidh atá raibh mé tú sé sí muid sibh "
                  "siad é í iad mo do ár bhur ag ar as chun de faoi le ó roimh thar trí um sa san leis don "
                  "den ón seo sin siúd cé cad conas mar nuair gach aon freisin"},
        {"italian",
         "il lo la gli le un uno una di del dello della dei degli delle al allo alla ai agli alle da"
         " dal dalla dai in nel nella nei nelle su sul sulla con per tra fra ed ma se che chi cui "
         "come quando dove perché non più molto anche già io tu lui lei noi voi loro mi ti si ci vi "
         "ne mio mia suo sua suoi questo questa questi quello quella è sono era essere stato ho ha "
         "hanno abbiamo tutto tutti dopo",
         true},
        {"lithuanian",
         "ir ar arba bet tačiau kad jei jeigu nes kai kaip nei yra buvo bus būti nėra ne aš tu jis "
         "ji mes jūs jie jos jo jų mano tavo savo mūsų tai tas ta šis ši kuris kuri kurie kas kur į "
         "iš su be ant po per prie apie nuo iki už dėl tarp taip pat tik jau dar labai visi"},
        {"nepali", "र वा तर कि पनि नै को का की मा ले लाई बाट सँग लागि छ छन् छु हो हुन् थियो थिए हुन्छ भएको भयो"
                   " गर्न गरेको गर्ने गरे छैन यो त्यो यी ती यस उस म हामी तिमी तपाईं उनी उनले मेरो हाम्रो आफ्नो"
                   " एक केही सबै के किन जब भने अनि पछि"},
        {"norwegian",
         "og eller men at som der den det de en ei et er var være vært har hadde ha blir ble kan "
         "kunne skal skulle vil ville jeg du han hun vi dere meg deg seg ham henne oss dem min din "
         "sin hans hennes vår deres av på til for fra med om ved over under etter ikke også så nå "
         "her hvor hva hvis når alle denne dette disse mye noen noe ut opp å"},
        {"portuguese",
         "os as um uma uns umas de do da dos das em no na nos nas ao aos à às por pelo pela para com"
         " sem sobre entre até ou mas se que quem como quando onde porque não mais muito também já "
         "eu tu ele ela nós eles elas você me te lhe meu minha seu sua seus suas este esta isto esse"
         " essa isso é são era foi foram ser está estão tem têm há ter todo todos depois"},
        {"romanian",
         "și şi sau dar iar că dacă să ca cum când unde care ce cine un o unei unui niște cel cea "
         "cei cele al ale ai de la în din pe cu fără pentru prin spre despre după până între nu mai "
         "foarte doar deja eu tu el ea noi voi ei ele se îi își lui lor meu mea său sa acest această"
         " acesta este sunt era fost fi am are au va vor tot toate"},
        {"russian",
         "и а но или да что чтобы если как когда где потому в во на с со к ко по о об от до из за у "
         "для без при про над под через не ни же ли бы я ты он она оно мы вы они меня мне тебя его "
         "ему её ее ей нас нам вас вам их им мой наш ваш свой себя это этот эта эти тот та то те кто"
         " который которая которые весь все всё был была было были быть будет есть нет уже ещё еще "
         "только очень так также тоже там здесь после"},
        {"serbian",
         "i a ali ili da ako jer kao kad kada gde što šta ko koji koja koje u na sa od do iz za po "
         "pri bez kod pre posle ne ni li je su sam si smo ste bio bila bilo biti će bi ja ti on ona "
         "ono mi vi oni se ga mu ih ovo ovaj ta taj to sve samo već još и а али или да ако јер као "
         "кад када где што шта ко који која које у на са од до из за по без код пре после не ни ли "
         "је су сам смо био била било ће би ја ти он она ми ви они се га му их ово овај тај то све "
         "само већ још"},
        {"spanish",
         "el la los las lo un una unos unas de del al en con sin por para sobre entre hasta desde "
         "hacia tras pero si que qué quien como cómo cuando donde porque no ni más muy también ya yo"
         " tú él ella nosotros ellos ellas usted me te se nos le les mi mis tu su sus este esta esto"
         " estos estas ese esa eso es son era fue fueron ser está están estoy he ha han hay había "
         "tiene todo todos otro otra después"},
        {"swedish",
         "och eller men att som där den det de en ett är var vara varit har hade ha blir blev kan "
         "kunde ska skulle vill jag du han hon vi ni mig dig sig honom henne oss dem min din sin "
         "hans hennes vår deras av på till för från med om vid över under efter inte också så nu här"
         " vad när hur alla denna detta dessa mycket några något ut upp än"},
        {"tamil", "ஒரு மற்றும் அல்லது ஆனால் என்று என என்ற இந்த அந்த இது அது இவை அவை நான் நாம் நாங்கள் நீ "
                  "நீங்கள் அவர் அவன் அவள் அவர்கள் என் தன் அதன் இதன் உள்ள உள்ளது இருந்து இருந்தது இல்லை ஆகும் "
                  "வேண்டும் போது பின்னர் முன் மேலும் மிகவும் பல சில எல்லா என்ன ஏன் கொண்டு பற்றி வரை போன்ற"},
        {"turkish",
         "ve veya ya ama fakat ancak çünkü eğer ki de da ile için gibi kadar göre sonra önce bir bu "
         "şu o bunu bunlar onlar ben sen biz siz benim onun bana ona her hiç bazı tüm bütün çok daha"
         " en ne neden nasıl kim nerede mi mı mu mü değil var yok olan olarak oldu olduğu ise diye "
         "şey"},
        {"yiddish", "און אָדער אָבער אַז אויב ווי ווען וואָס ווער וווּ דער די דאָס דעם אַ אַן איך דו ער זי עס "
                    "מיר איר זיי מיך זיך אים מײַן זײַן אין אויף מיט פֿון פון צו פֿאַר בײַ נאָך איז זענען זײַנען"
                    " געווען האָט האָבן וועט ניט נישט אויך נאָר שוין"},
    };
    return lists;
}

} // namespace riffle
