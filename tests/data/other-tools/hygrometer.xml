<?xml version="1.0" encoding="utf-8"?>
<!-- Invented. Points as realised, going up and down, with an uncertainty on one of two units. -->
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
                  <dcc:content lang="fr">Enceinte</dcc:content>
                  <dcc:content lang="en">Chamber</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>0.302 0.600 0.849 0.600 0.299</si:valueXMLList>
                    <si:unitXMLList>\one</si:unitXMLList>
                    <si:dateTimeXMLList>2024-03-11T09:00:00 2024-03-11T15:00:00 2024-03-12T09:00:00 2024-03-12T15:00:00 2024-03-13T09:00:00</si:dateTimeXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>30.2 60.0 84.9 60.0 29.9</si:valueXMLList>
                    <si:unitXMLList>\percent</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="fr">Lecture</dcc:content>
                  <dcc:content lang="en">Reading</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>0.297 0.602 0.863 0.609 0.298</si:valueXMLList>
                    <si:unitXMLList>\one</si:unitXMLList>
                    <si:dateTimeXMLList>2024-03-11T09:00:00 2024-03-11T15:00:00 2024-03-12T09:00:00 2024-03-12T15:00:00 2024-03-13T09:00:00</si:dateTimeXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>29.7 60.2 86.3 60.9 29.8</si:valueXMLList>
                    <si:unitXMLList>\percent</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measurementError">
                <dcc:name>
                  <dcc:content lang="fr">Erreur de lecture</dcc:content>
                  <dcc:content lang="en">Error of the reading</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>-0.005 0.002 0.014 0.009 -0.001</si:valueXMLList>
                    <si:unitXMLList>\one</si:unitXMLList>
                    <si:expandedUncXMLList>
                      <si:uncertaintyXMLList>0.005 0.007 0.012 0.007 0.005</si:uncertaintyXMLList>
                      <si:coverageFactorXMLList>2</si:coverageFactorXMLList>
                      <si:coverageProbabilityXMLList>0.95</si:coverageProbabilityXMLList>
                    </si:expandedUncXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>-0.5 0.2 1.4 0.9 -0.1</si:valueXMLList>
                    <si:unitXMLList>\percent</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
                <dcc:measurementMetaData>
                  <dcc:metaData refType="basic_conformity">
                    <dcc:data>
                      <dcc:quantity refType="basic_toleranceLimitUpper">
                        <si:realListXMLList>
                          <si:valueXMLList>0.03</si:valueXMLList>
                          <si:unitXMLList>\one</si:unitXMLList>
                        </si:realListXMLList>
                      </dcc:quantity>
                    </dcc:data>
                  </dcc:metaData>
                </dcc:measurementMetaData>
                <dcc:influenceConditions>
                  <dcc:influenceCondition>
                    <dcc:name>
                      <dcc:content lang="fr">Air</dcc:content>
                      <dcc:content lang="en">Air</dcc:content>
                    </dcc:name>
                    <dcc:data>
                      <dcc:quantity refType="basic_temperature">
                        <si:realListXMLList>
                          <si:valueXMLList>296.2 296.1 296.2 296.3 296.2</si:valueXMLList>
                          <si:unitXMLList>\kelvin</si:unitXMLList>
                        </si:realListXMLList>
                      </dcc:quantity>
                    </dcc:data>
                  </dcc:influenceCondition>
                </dcc:influenceConditions>
              </dcc:quantity>
            </dcc:list>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
