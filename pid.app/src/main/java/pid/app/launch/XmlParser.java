package pid.app.launch;

import java.io.IOException;
import java.io.StringReader;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Readies the parser with which SCR reads each component, while the framework is starting. */
final class XmlParser {
  private XmlParser() {}

  static void prepare() {
    Thread thread = new Thread(XmlParser::load, "pid xml");
    thread.setDaemon(true);
    thread.start();
  }

  private static void load() {
    SAXParserFactory factory = SAXParserFactory.newInstance();
    // Or else each component would search for it again.
    System.setProperty(SAXParserFactory.class.getName(), factory.getClass().getName());
    factory.setNamespaceAware(true);
    try {
      factory
          .newSAXParser()
          .parse(new InputSource(new StringReader("<a b='c'/>")), new DefaultHandler());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("this Java cannot parse XML", e);
    }
  }
}
