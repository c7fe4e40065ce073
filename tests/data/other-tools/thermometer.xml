<?xml version="1.0" encoding="utf-8"?>
<!-- Invented. Nominal points in metadata, two units, and one uncertainty that only the error carries. -->
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
  <dcc:administrativeData>
    <dcc:coreData>
      <dcc:endPerformanceDate>2024-03-15</dcc:endPerformanceDate>
    </dcc:coreData>
    <dcc:calibrationLaboratory>
      <dcc:contact>
        <dcc:name>
          <dcc:content>Alder</dcc:content>
        </dcc:name>
      </dcc:contact>
    </dcc:calibrationLaboratory>
  </dcc:administrativeData>
  <dcc:measurementResults>
    <dcc:measurementResult>
      <dcc:influenceConditions>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="fr">Salle</dcc:content>
            <dcc:content lang="en">Room</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="basic_temperatureMax">
              <si:real>
                <si:value>296.4</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
      </dcc:influenceConditions>
      <dcc:results>
        <dcc:result>
          <dcc:name>
            <dcc:content lang="fr">Tableau inventé</dcc:content>
            <dcc:content lang="en">Invented table</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:list>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="fr">Bain</dcc:content>
                  <dcc:content lang="en">Bath</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>253.212 301.874 350.093 421.760</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>-19.938 28.724 76.943 148.610</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
                <dcc:measurementMetaData>
                  <dcc:metaData refType="basic_calibrationValue">
                    <dcc:data>
                      <dcc:quantity>
                        <si:hybrid>
                          <si:realListXMLList>
                            <si:valueXMLList>253 302 350 422</si:valueXMLList>
                            <si:unitXMLList>\kelvin</si:unitXMLList>
                          </si:realListXMLList>
                          <si:realListXMLList>
                            <si:valueXMLList>-20.15 28.85 76.85 148.85</si:valueXMLList>
                            <si:unitXMLList>\degreecelsius</si:unitXMLList>
                          </si:realListXMLList>
                        </si:hybrid>
                      </dcc:quantity>
                    </dcc:data>
                  </dcc:metaData>
                </dcc:measurementMetaData>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="fr">Lecture</dcc:content>
                  <dcc:content lang="en">Reading</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>253.17 301.90 350.08 421.88</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>-19.98 28.75 76.93 148.73</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measurementError">
                <dcc:name>
                  <dcc:content lang="fr">Erreur de lecture</dcc:content>
                  <dcc:content lang="en">Error of the reading</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>-0.042 0.026 -0.013 0.120</si:valueXMLList>
                  <si:unitXMLList>\kelvin</si:unitXMLList>
                  <si:expandedUncXMLList>
                    <si:uncertaintyXMLList>0.035</si:uncertaintyXMLList>
                    <si:coverageFactorXMLList>2</si:coverageFactorXMLList>
                    <si:coverageProbabilityXMLList>0.95</si:coverageProbabilityXMLList>
                  </si:expandedUncXMLList>
                </si:realListXMLList>
                <dcc:measurementMetaData>
                  <dcc:metaData refType="basic_conformity">
                    <dcc:data>
                      <dcc:quantity refType="basic_acceptanceLimitUpper">
                        <si:realListXMLList>
                          <si:valueXMLList>0.15 0.15 0.15 0.25</si:valueXMLList>
                          <si:unitXMLList>\kelvin</si:unitXMLList>
                        </si:realListXMLList>
                      </dcc:quantity>
                    </dcc:data>
                  </dcc:metaData>
                </dcc:measurementMetaData>
              </dcc:quantity>
            </dcc:list>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
