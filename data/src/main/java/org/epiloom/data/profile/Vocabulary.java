package org.epiloom.data.profile;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the words in a name speak of, in the languages of many health agencies. Words only add to what the numbers show:
 * a name that is not known here leads to a question, and never to a wrong reading.
 *
 * <p>Each entry is a whole word. A star stands for any further letters, a question mark for a digit, and an underscore for a space.
 */
public enum Vocabulary {
    DEATHS(
            "*death* dead died fatal fatalities deces deceased deced* decess* morti morts mortes fallec* muert* defunc* obito*"
                    + " *todes* tot_taeglich anzahl_tot tote *storben* overled* sterfte avlid* dode doda zgon* umrti vefat meninggal"
                    + " умер* смерт* *死亡* *사망* *وفيات*"),
    RECOVERIES("recover* recuper* guarit* gueri* genesen* *geheilt* cured curad* ozdrow* sembuh выздоров* *治愈*"),
    ADMISSIONS(
            "*admission* admit* hosp hospitalisation* hospitalization* hospitalizaciones ingresos internacoes *hospitalisierung*"
                    + " *aufnahme* *opname* ingressi госпитализ* *新規入院*"),
    ACTIVE("active activos actifs ativos aktiv* attivi in_bed attualmente"),
    CASES("case *cases* confirm* positive positives positif* positivi positivos positiv infect* infekt* *infiziert*"
            + " detections detected notifications fall *falle *faelle *fallzahl* caso casos casi cas contagi*"
            + " *gevallen* *besmetting* tilfeller tilfaelde tapaukset przypad* zachorowa* pripad* vaka kasus ili ilitotal"
            + " ill sick случа* заболе* зараж* *确诊* *病例* *陽性者* *感染者* *확진* *حالات* *κρουσματα*"),
    COUNT("n count counts value values number num anzahl wert nombre nb valeur valor cantidad quantidade valore aantal"
            + " antal antall liczba pocet jumlah freq frequency observation"),
    NEW("new newly daily weekly monthly increase incident nuov* nuev* novo* nouveau* nouvelle* neu neue* nieuw* nya nye"
            + " nowe taeglich taglich diari* baru нов* *新增* *新規* *신규*"),
    CUMULATIVE("cum cumul* cumsum kum kumul* acum* cummul* ytd to_date running накоп* *累计* *累計* *累積* *누적*"),
    TOTAL("total* totaal totaux tot subtotal sum summe suma soma somme overall *gesamt* all alle alla todos todas tous"
            + " toutes tutti tutte both ambos ensemble combined razem ogolem celkem toplam yhteensa i_alt всего итого"
            + " *合计* *合計* *总计* *総数* *전체* *합계*"),
    LEVEL(
            "current* hospitalised hospitalized hospitalizados ospedalizzati ricoverati in_hospital inpatients icu beds occup* census"
                    + " prevalen* belegt* bestand intensiv* ventilat* isolat* convalescent"),
    RATE(
            "% pct perc percent* porcent* pourcent* prozent* procent* rate rates ratio per proportion prop share positivity"
                    + " positivite positividad* cfr letal* lethal* *inzidenz* taux tasa taxa tasso anteil *quote index 100_k 100_000 100000"
                    + " inc_100 pmp avg average mean median smooth* rolling moving media promedio moyenne mittel* ma_? ?_ma ?_day* ??_day*"
                    + " ?_tage* ??_tage* ?_d ??_d ?_dias ??_dias ?_j ?_jours *率*"),
    INCIDENCE("inc inciden*"),
    BOUND("low lower lo lwr up upper upr hi ci lci uci lcl ucl inf sup untere* obere* inferior* superior* se sd"
            + " limit* bound borne *grenze"),
    /** What counts are set against, and what is measured beside them. */
    CONTEXT("test tests tested testing teste* pruebas tampon* specimen* sample* muestras proben processed negativ*"
            + " providers reporting sites facilities practices sentinels total_patients all_cause denominator expected"
            + " baseline threshold temp temperatur* rain* precip* humid* lluvia vaccin* doses contacts lat latitud* lon long"
            + " lng longitud*"),
    /** Kinds of case. */
    QUALIFIER("suspect* sospech* suspeit* probable* provave* possible verdacht* inpatient outpatient* imported local"
            + " community severe mild"),
    DISCARDED("discard* descart* negativ* negatif* not_a_case non_case ruled_out excluded rejected ecarte*"),
    PEOPLE("pop popul* *einwohner* *bevolk* inhabitants habitant* poblacion popolazione inwoners населени* *人口*"),
    CODE("fips geoid zip nuts code codes cod codigo codice id uid ags ibge iso nr no # s_n serial row fid objectid"),
    PLACE(
            "*region* regiao state states estado* uf provin* country countries county counties district* distrit* *bezirk*"
                    + " location place area city town village ward zone land *bundesland* *kreis* kanton canton depart* dep reg municip*"
                    + " comun* commune gemeente gemeinde kommun* jurisdiction prefecture pais pays paese geo* lga ccaa ort lan fylke"
                    + " wojewodztwo powiat kraj okres регион* област* *地区* *省* *都道府県* *지역* *시도*"),
    COMPASS("north* south* east* west* central centre center nord sud est ouest ost norte sur sul este oeste centro"),
    AGE(
            "age ages aged agegroup* ageband* agegrp alter alters* edad* idade etari* eta leeftijd* alder* wiek* vek* yas umur"
                    + " usia возраст* *年龄* *年齢* *年代* *연령*"),
    AGE_GROUPS(
            "child children kids pediatric paediatric young adult adults old elderly seniors kinder erwachsene senioren"
                    + " enfants adultes ninos adultos criancas idosos bambini adulti anziani"),
    SEX("sex sexe sexo sesso gender genero geschlecht geslacht kon kjonn plec pohlavi cinsiyet пол *性别* *性別* *성별*"),
    SEXES("m f w h v male* female* men women man vrouw* mannen homme* femme* masculin* feminin* femenin* hombre* mujer*"
            + " maschi* femmin* mannlich weiblich maennlich manner frauen kvinn* муж* жен* 男* 女*"),
    /** Other ways than age and sex to divide people. */
    GROUP("race ethnic* raca vaccination_status impfstatus"),
    UNKNOWN(
            "unknown unk u x d o i missing na n_a nc other others divers* unbekannt inconnu* desconocid* ignorad* onbekend"
                    + " non_noto not_stated unspecified *不明*"),
    MEASURE(
            "indicator* indicad* indicat* indikator* measure* metric* variable* signal parameter outcome unit* pathogen*"
                    + " disease* virus enfermedad evento doenca maladie krankheit erreger kennzahl statistic* type tipo typ"),
    STATUS("classif* clasific* status definition confirm* result* ergebnis"),
    YEAR("year yr *year *jahr annee ano anio anno jaar ar rok yil tahun год 年 년"),
    MONTH("month *month *monat mois mes mese maand manad miesiac bulan месяц 月 *年月* 월"),
    WEEK("week *week wk ew se kw *woche semaine semana sem settimana vecka uke uge viikko tydzien tyden hafta minggu"
            + " недел* *週* *周* 주"),
    DAY("day dia jour tag giorno dag weekday dow"),
    REPORT("report* notif* *meld* declar*"),
    EVENT("date onset specimen sample diagnos* sintomas"),
    ONSET("onset sintomas symptom* erkrankungsbeginn"),
    BIRTH("dob *birth* born *geburt* naissance nacimiento nascimento nascita"),
    REVISION("as_of asof* issue* version* vintage* release* publi* snapshot datenstand");

    private static final Pattern BREAK = Pattern.compile(
            "(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|(?=[%#])|(?<=[%#])|[^\\p{L}\\d%#]+");

    private final Pattern pattern;

    Vocabulary(String entries) {
        pattern = Pattern.compile(Arrays.stream(unaccented(entries).split(" "))
                .map(entry -> entry.replace("_", " ").replace("?", "\\d").replace("*", "\\S*"))
                .collect(Collectors.joining("|", "(?<!\\S)(?:", ")(?!\\S)")));
    }

    /** Returns whether any word of a name is one of these. */
    public boolean isIn(String name) {
        return pattern.matcher(words(name)).find();
    }

    /** Returns whether a name is one of these words, and no more. */
    public boolean is(String name) {
        return pattern.matcher(words(name)).matches();
    }

    /** Returns the standard signal that a name speaks of. "Fatal cases" are deaths, and "active cases" are not new. */
    public static Optional<String> signal(String name) {
        return List.of(DEATHS, RECOVERIES, ADMISSIONS, ACTIVE, CASES).stream()
                .filter(topic -> topic.isIn(name))
                .map(topic -> topic.name().toLowerCase(Locale.ROOT))
                .findFirst();
    }

    /** Returns a name's words, less those that speak of some topics. */
    public static String without(String name, Vocabulary... topics) {
        String rest = words(name);
        for (Vocabulary topic : topics) {
            rest = topic.pattern.matcher(rest).replaceAll("");
        }
        return rest.replace(" ", "");
    }

    /** Returns a name's words in lower case, without accents and with one space between them. */
    static String words(String name) {
        String start = name.substring(0, Math.min(name.length(), 200));
        return BREAK.splitAsStream(unaccented(start))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
    }

    private static String unaccented(String text) {
        String parts = Normalizer.normalize(text, Normalizer.Form.NFKD);
        return Normalizer.normalize(parts.replaceAll("\\p{M}", ""), Normalizer.Form.NFC);
    }
}
